<?xml version="1.0"?>
<featureModel>
  <struct>
    <and abstract="true" mandatory="true" name="Van">
      <alt mandatory="true" name="Roof"><feature name="Flat"/><feature name="Pop"/></alt>
      <or name="Extras"><feature name="Awning"/><feature name="Rack"/></or>
    </and>
  </struct>
  <constraints>
    <rule><imp><var>Pop</var><not><var>Rack</var></not></imp></rule>
    <rule><eq><var>Flat</var><disj><var>Awning</var><var>Flat</var></disj></eq></rule>
  </constraints>
</featureModel>

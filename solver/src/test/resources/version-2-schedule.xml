<instance format="XCSP3" type="COP">
  <variables>
    <array id="start" size="[2]"> 0..3 </array>
    <array id="next" size="[3]"> 0..2 </array>
  </variables>
  <constraints>
    <noOverlap> <origins> start[] </origins> <lengths> 2 1 </lengths> </noOverlap>
    <cumulative>
      <origins> start[] </origins> <lengths> 1 1 </lengths> <heights> 1 1 </heights>
      <condition> (le,1) </condition>
    </cumulative>
    <circuit> next[] </circuit>
  </constraints>
  <objectives>
    <maximize type="lex"> start[0] start[1] </maximize>
  </objectives>
</instance>

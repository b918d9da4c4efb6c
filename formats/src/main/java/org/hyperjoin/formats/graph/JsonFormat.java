package org.hyperjoin.formats.graph;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hyperjoin.decomposition.Decomposition;
import org.hyperjoin.hypergraph.NamedHypergraph;
import org.jspecify.annotations.Nullable;

/** Decompositions as JSON: the width, and for each node its id, parent, bag and cover, by name. */
public final class JsonFormat {
  private final JsonParser json;
  private final Map<String, Integer> vertices;
  private final Map<String, Integer> edges;
  private final LooseTree tree = new LooseTree();
  private @Nullable String root;

  private JsonFormat(JsonParser json, NamedHypergraph graph) {
    this.json = json;
    vertices = numbered(graph.vertexNames());
    edges = numbered(graph.edgeNames());
  }

  public static void write(Decomposition decomposition, NamedHypergraph graph, Writer out)
      throws IOException {
    JsonGenerator json = new JsonFactory().createGenerator(out);
    json.writeStartObject();
    json.writeNumberField("width", decomposition.width());
    json.writeArrayFieldStart("nodes");
    int id = 0;
    for (Decomposition.Node node : decomposition.nodes()) {
      json.writeStartObject();
      json.writeNumberField("id", ++id);
      if (node.parent() < 0) {
        json.writeNullField("parent");
      } else {
        json.writeNumberField("parent", node.parent() + 1);
      }
      writeNames(json, "bag", node.bag(), graph.vertexNames());
      writeNames(json, "cover", node.cover(), graph.edgeNames());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
    json.writeRaw('\n');
    json.flush();
  }

  private static void writeNames(
      JsonGenerator json, String field, int[] members, List<String> names) throws IOException {
    json.writeArrayFieldStart(field);
    for (int member : members) {
      json.writeString(names.get(member));
    }
    json.writeEndArray();
  }

  public static Decomposition read(Reader text, NamedHypergraph graph)
      throws IOException, MalformedException {
    JsonFormat format = new JsonFormat(new JsonFactory().createParser(text), graph);
    try {
      return format.document();
    } catch (JsonProcessingException broken) {
      throw format.error("this is not valid JSON: " + broken.getOriginalMessage());
    }
  }

  private Decomposition document() throws IOException, MalformedException {
    if (json.nextToken() != JsonToken.START_OBJECT) {
      throw error("expected an object with \"nodes\"");
    }
    for (String field = json.nextFieldName(); field != null; field = json.nextFieldName()) {
      if (json.nextToken() == JsonToken.START_ARRAY && field.equals("nodes")) {
        while (json.nextToken() == JsonToken.START_OBJECT) {
          node();
        }
        if (json.currentToken() != JsonToken.END_ARRAY) {
          throw error("a node must be an object");
        }
      } else {
        json.skipChildren();
      }
    }
    return tree.rooted(root, line());
  }

  private void node() throws IOException, MalformedException {
    String id = null;
    String parent = null;
    int[] bag = null;
    int[] cover = null;
    for (String field = json.nextFieldName(); field != null; field = json.nextFieldName()) {
      json.nextToken();
      switch (field) {
        case "id" -> id = json.getValueAsString();
        case "parent" -> parent = json.getValueAsString();
        case "bag" -> bag = members(vertices, "variable");
        case "cover" -> cover = members(edges, "constraint");
        default -> {}
      }
      json.skipChildren();
    }
    if (id == null || bag == null || cover == null) {
      throw error("a node needs \"id\", \"bag\" and \"cover\"");
    }
    tree.bag(id, bag, line());
    for (int edge : cover) {
      tree.cover(id, edge);
    }
    if (parent != null) {
      tree.link(parent, id);
    } else if (root == null) {
      root = id;
    }
  }

  private int[] members(Map<String, Integer> known, String kind)
      throws IOException, MalformedException {
    if (json.currentToken() != JsonToken.START_ARRAY) {
      throw error("expected a list of " + kind + "s");
    }
    IntSet members = new IntLinkedOpenHashSet();
    while (json.nextToken() != JsonToken.END_ARRAY) {
      Integer member = known.get(json.getText());
      if (member == null) {
        throw error("unknown " + kind + " '" + json.getText() + "'");
      }
      members.add(member.intValue());
    }
    return members.toIntArray();
  }

  private static Map<String, Integer> numbered(List<String> names) {
    Map<String, Integer> numbers = new HashMap<>();
    for (String name : names) {
      numbers.put(name, numbers.size());
    }
    return numbers;
  }

  private int line() {
    return json.currentLocation().getLineNr();
  }

  private MalformedException error(String cause) {
    return new MalformedException(line(), cause);
  }
}

import com.fasterxml.jackson.databind.*;

class JacksonSample {
    void read(@RequestBody String body, Statement statement) throws Exception {
        ObjectMapper mapper = new ObjectMapper();
        JsonNode tree = mapper.readTree(body);
        statement.execute("select " + tree.path("column").asText()); // finding: sql-injection
        statement.execute("select " + tree.path("id").asInt());
        mapper.readValue(body, Object.class);
        mapper.activateDefaultTyping(mapper.getPolymorphicTypeValidator());
        mapper.readValue(body, Object.class); // finding: unsafe-deserialization
    }

    void readTyped(@RequestBody String body) throws Exception {
        ObjectMapper mapper = new ObjectMapper();
        mapper.enableDefaultTypingAsProperty(DefaultTyping.NON_FINAL, "type");
        mapper.readValue(body, Object.class); // finding: unsafe-deserialization
    }
}

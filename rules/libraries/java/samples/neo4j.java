import org.neo4j.driver.*;

class Neo4jSample {
    void find(@RequestParam String name, Session session) {
        session.executeRead(work -> work.run("MATCH (n {name: '" + name + "'}) RETURN n")); // finding: sql-injection
        session.run("MATCH (n {name: $name}) RETURN n", Values.parameters("name", name));
    }
}

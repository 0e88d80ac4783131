import org.springframework.jdbc.core.namedparam.NamedParameterJdbcTemplate;
import org.springframework.jdbc.core.simple.JdbcClient;

class SpringJdbcSample {
    void find(@RequestParam String name, NamedParameterJdbcTemplate jdbc, JdbcClient client) {
        jdbc.queryForList("select * from t order by " + name, Map.of()); // finding: sql-injection
        jdbc.queryForList("select * from t where a = :name", Map.of("name", name));
        client.sql("select * from t where a = '" + name + "'"); // finding: sql-injection
        String table = client.sql("select b from t where a = ?").param(name).query(String.class).single();
        client.sql("select * from " + table);
    }
}

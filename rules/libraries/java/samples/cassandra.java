import com.datastax.oss.driver.api.core.CqlSession;

class CassandraSample {
    void find(@RequestParam String name, CqlSession session) {
        session.execute("select * from item where name = '" + name + "'"); // finding: sql-injection
        session.execute(session.prepare("select * from item where name = ?").bind(name));
    }
}

import org.jdbi.v3.core.Jdbi;

class JdbiSample {
    void find(@RequestParam String name, Jdbi jdbi) {
        jdbi.useHandle(handle -> {
            handle.execute("delete from item where name = '" + name + "'"); // finding: sql-injection
            handle.execute("delete from item where name = ?", name);
            handle.createUpdate("delete from <table>").define("table", name); // finding: sql-injection
            handle.createUpdate("delete from item where name = :name").bind("name", name);
        });
    }
}

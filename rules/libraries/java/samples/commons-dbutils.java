import org.apache.commons.dbutils.QueryRunner;

class CommonsDbUtilsSample {
    void delete(@RequestParam String name, QueryRunner runner, Connection connection) throws Exception {
        runner.update(connection, "delete from item where name = '" + name + "'"); // finding: sql-injection
        runner.update("delete from item where name = ?", name);
    }
}

import org.springframework.data.domain.Sort;
import org.springframework.data.jpa.domain.JpaSort;

class SpringDataSample {
    interface Reports extends JpaRepository<Report, Long> {
        String findByTitle(String title);
    }

    void list(@RequestParam String name, Reports reports) throws Exception {
        reports.findAll(JpaSort.unsafe(name)); // finding: sql-injection
        reports.findAll(Sort.by(name));
        new FileReader("/srv/" + reports.findByTitle(name));
    }

    void listByHand(@RequestParam String name, Statement statement) throws Exception {
        String column = Sort.by(name).iterator().next().getProperty();
        statement.execute("select * from report order by " + column); // finding: sql-injection
    }
}

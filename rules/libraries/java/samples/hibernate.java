import org.hibernate.Session;
import org.hibernate.criterion.Restrictions;

class HibernateSample {
    static class Item extends PanacheEntity {}

    void find(@RequestParam String name, Session session) {
        session.createSelectionQuery("from Item order by " + name); // finding: sql-injection
        Restrictions.sqlRestriction("name = '" + name + "'"); // finding: sql-injection
        Restrictions.eq("name", name);
        Item.list("name = '" + name + "'"); // finding: sql-injection
        Item.list("name", name);
    }
}

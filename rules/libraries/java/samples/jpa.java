import jakarta.persistence.*;
import jakarta.persistence.criteria.*;

class JpaSample {
    void find(@RequestParam String name, EntityManager entities, Root<Item> item) {
        entities.createNativeQuery("select * from item where name = '" + name + "'"); // finding: sql-injection
        entities.createQuery("from Item where name = :name").setParameter("name", name).getResultList();
        CriteriaBuilder builder = entities.getCriteriaBuilder();
        entities.createQuery(builder.createQuery(Item.class).where(builder.equal(item.get("name"), name)));
    }
}

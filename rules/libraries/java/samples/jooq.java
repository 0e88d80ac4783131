import static org.jooq.impl.DSL.*;

import org.jooq.DSLContext;

class JooqSample {
    void find(@RequestParam String name, DSLContext create) {
        create.fetch("select * from item where name = '" + name + "'"); // finding: sql-injection
        create.fetch("select * from item where name = ?", name);
        create.selectFrom(ITEM).where("name = '" + name + "'"); // finding: sql-injection
        create.fetch(create.selectFrom(ITEM).where(ITEM.NAME.eq(name)));
        create.selectFrom(ITEM).orderBy(field(name)); // finding: sql-injection
        create.selectFrom(ITEM).orderBy(field(name(name)));
    }
}

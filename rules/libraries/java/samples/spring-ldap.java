import org.springframework.ldap.core.LdapTemplate;
import org.springframework.ldap.filter.EqualsFilter;
import org.springframework.ldap.query.LdapQueryBuilder;

class SpringLdapSample {
    void find(@RequestParam String name, LdapTemplate ldap, AttributesMapper<String> mapper) {
        ldap.search("ou=people", "(uid=" + name + ")", mapper); // finding: ldap-injection
        ldap.search("ou=people", new EqualsFilter("uid", name).encode(), mapper);
        LdapQueryBuilder.query().filter("(uid=" + name + ")"); // finding: ldap-injection
        ldap.search(LdapQueryBuilder.query().where("uid").is(name), mapper);
    }
}

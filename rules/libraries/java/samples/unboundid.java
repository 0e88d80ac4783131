import com.unboundid.ldap.sdk.*;

class UnboundIdSample {
    void find(@RequestParam String name, LDAPConnectionPool pool) throws LDAPException {
        pool.searchForEntry("o=shop", SearchScope.SUB, "(uid=" + name + ")"); // finding: ldap-injection
        Filter.create("(uid=" + name + ")"); // finding: ldap-injection
        pool.search("o=shop", SearchScope.SUB, Filter.createEqualityFilter("uid", name));
        pool.search("o=shop", SearchScope.SUB, "(uid=" + Filter.encodeValue(name) + ")");
    }
}

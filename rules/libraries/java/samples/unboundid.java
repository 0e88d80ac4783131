import com.unboundid.ldap.sdk.*;

class UnboundIdSample {
    void find(@RequestParam String name, LDAPConnectionPool pool, SearchResultListener listener) throws LDAPException {
        pool.searchForEntry("o=shop", SearchScope.SUB, "(uid=" + name + ")"); // finding: ldap-injection
        Filter.create("(uid=" + name + ")"); // finding: ldap-injection
        pool.search("o=shop", SearchScope.SUB, Filter.createEqualityFilter("uid", name));
        pool.search("o=shop", SearchScope.SUB, "(uid=" + Filter.encodeValue(name) + ")");
        DereferencePolicy policy = DereferencePolicy.NEVER;
        String filter = "(uid=" + name + ")";
        pool.searchForEntry("o=shop", SearchScope.SUB, policy, 0, false, filter); // finding: ldap-injection
        pool.search(listener, "o=shop", SearchScope.SUB, filter); // finding: ldap-injection
    }
}

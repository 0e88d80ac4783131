import javax.naming.*;
import javax.naming.directory.*;

class NamingSample {
    void find(@RequestParam String name, DirContext directory) throws NamingException {
        directory.search("ou=people", "(uid=" + name + ")", new SearchControls()); // finding: ldap-injection
        directory.search("ou=people", "(uid={0})", new Object[] {name}, new SearchControls());
        directory.search("ou=people", new BasicAttributes("uid", name));
        new InitialContext().lookup(name); // finding: code-injection
        new InitialContext().lookup("java:comp/env/" + name);
    }
}

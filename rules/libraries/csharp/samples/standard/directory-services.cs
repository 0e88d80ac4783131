using System.DirectoryServices;
using System.DirectoryServices.Protocols;

class DirectoryServicesSample
{
    void Find([FromForm] string name, [FromForm] string password)
    {
        var root = new DirectoryEntry("LDAP://dc=shop", name, password);
        new DirectorySearcher(root, "(objectClass=user)");
        new DirectorySearcher(root, $"(uid={name})"); // finding: ldap-injection
        new SearchRequest("dc=shop", $"(uid={name})", SearchScope.Subtree); // finding: ldap-injection
        new DirectorySearcher(root, $"(uid={Encoder.LdapFilterEncode(name)})");
    }
}

using Novell.Directory.Ldap;

class NovellLdapSample
{
    void Find([FromForm] string name, LdapConnection ldap)
    {
        ldap.Search("dc=shop", LdapConnection.ScopeSub, $"(uid={name})", null, false); // finding: ldap-injection
        ldap.Search("dc=shop", LdapConnection.ScopeSub, "(uid=*)", [name], false);
    }
}

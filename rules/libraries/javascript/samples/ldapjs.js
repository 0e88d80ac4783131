const ldap = require('ldapjs');
const ldapEscape = require('ldap-escape');

const directory = ldap.createClient({});

app.get('/', (req, res) => {
  const { name } = req.query;
  directory.search('o=shop', { filter: `(uid=${name})` }); // finding: ldap-injection
  directory.search('o=shop', { filter: ldapEscape.filter`(uid=${name})` });
  directory.search('o=shop', { filter: new ldap.EqualityFilter({ attribute: 'uid', value: name }) });
});

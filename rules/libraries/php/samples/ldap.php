<?php

$name = $_GET['name'];
ldap_read($directory, 'o=shop', "(uid=$name)"); // finding: ldap-injection
ldap_read($directory, 'o=shop', '(uid=' . ldap_escape($name, '', LDAP_ESCAPE_FILTER) . ')');

post "/people" do
  Net::LDAP.new.search(filter: "(uid=#{params[:name]})") # finding: ldap-injection
  Net::LDAP.new.search(filter: Net::LDAP::Filter.equals("uid", params[:name]))
  Net::LDAP::Filter.ge("uidNumber", params[:least]) # finding: ldap-injection
end

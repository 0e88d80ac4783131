STORE = Sequel.connect("sqlite://shop.db")

post "/parts" do
  name = params[:name]
  STORE["SELECT * FROM parts WHERE name = '#{name}'"] # finding: sql-injection
  STORE.fetch("SELECT * FROM parts WHERE name = ?", name)
  STORE.run("DROP TABLE #{name}") # finding: sql-injection
  STORE[:parts].where(Sequel.lit("name = '#{name}'")) # finding: sql-injection
  STORE[:parts].where(name: name).order(name)
end

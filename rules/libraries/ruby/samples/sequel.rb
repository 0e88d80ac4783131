STORE = Sequel.connect("sqlite://shop.db")

post "/parts" do
  name = params[:name]
  STORE["SELECT * FROM parts WHERE name = '#{name}'"] # finding: sql-injection
  STORE.fetch("SELECT * FROM parts WHERE name = ?", name)
  STORE.run("DROP TABLE #{name}") # finding: sql-injection
  STORE[:parts].where(Sequel.lit("name = '#{name}'")) # finding: sql-injection
  STORE[:parts].where(name: name).order(name)
  Sequel.function(name, :price) # finding: sql-injection
  Sequel.function(:lower, name)
  Sequel.cast(:price, name) # finding: sql-injection
end

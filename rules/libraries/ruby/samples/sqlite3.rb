post "/sqlite" do
  link = SQLite3::Database.new("shop.db")
  link.execute(params[:query]) # finding: sql-injection
  link.execute("SELECT * FROM parts WHERE name = ?", [params[:name]])
  link.prepare("SELECT * FROM parts WHERE name = ?").execute(params[:name])
  quoted = SQLite3::Database.quote(params[:name])
  link.execute("SELECT * FROM parts WHERE name = '#{quoted}'")
  link.execute("SELECT * FROM parts WHERE id = #{quoted}") # finding: sql-injection
end

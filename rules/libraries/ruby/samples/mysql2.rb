post "/mysql" do
  link = Mysql2::Client.new(database: "shop")
  link.query("SELECT * FROM parts WHERE id = #{link.escape(params[:id])}") # finding: sql-injection
  link.query("SELECT * FROM parts WHERE name = '#{link.escape(params[:name])}'")
  link.prepare("SELECT * FROM parts WHERE name = ?").execute(params[:name])
end

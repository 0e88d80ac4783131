post "/pg" do
  link = PG.connect(dbname: "shop")
  link.exec("SELECT * FROM parts WHERE name = '#{params[:name]}'") # finding: sql-injection
  link.exec("SELECT * FROM parts WHERE name = '#{link.escape_string(params[:name])}'")
  link.exec_params("SELECT * FROM parts WHERE name = $1", [params[:name]])
end

post "/liquid" do
  page = Liquid::Template.parse(params[:page]).render("name" => "Ada")
  raw(page) # finding: xss
  Liquid::LocalFileSystem.new(params[:folder]) # finding: path-traversal
end

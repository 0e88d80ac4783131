post "/haml" do
  Haml::Engine.new(params[:page]) # finding: template-injection
  Haml::Template.new { params[:page] } # finding: template-injection
  Haml::Template.new { "%b= name" }.render(nil, name: params[:name])
end

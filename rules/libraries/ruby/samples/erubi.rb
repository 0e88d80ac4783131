post "/erubi" do
  Erubi::Engine.new(params[:page]) # finding: template-injection
  raw(Erubi.h(params[:name]))
end

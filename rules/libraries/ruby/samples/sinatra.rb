get "/hello/:name" do |name| # finding: xss
  erb "Hello #{name}" # finding: template-injection
  erb :hello, locals: { name: name }
  redirect params[:next] # finding: open-redirect
  "<b>#{name}</b>"
end

get "/goodbye/:name" do |name|
  File.read(params[:upload][:tempfile])
  "<b>#{escape_html(name)}</b>"
end

get "/missing" do
  rabl(params[:layout]) # finding: template-injection
  halt 404, "<p>No #{params[:name]}</p>" # finding: xss
end

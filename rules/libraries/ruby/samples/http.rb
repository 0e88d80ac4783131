post "/http" do
  HTTP.timeout(5).get(params[:url]) # finding: ssrf
  HTTP.get("https://example.com/", params: { q: params[:q] })
end

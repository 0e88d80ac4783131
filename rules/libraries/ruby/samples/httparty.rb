post "/httparty" do
  HTTParty.get(params[:url]) # finding: ssrf
  HTTParty.get("https://example.com/", query: { q: params[:q] })
  HTTParty.options(params[:url]) # finding: ssrf
end

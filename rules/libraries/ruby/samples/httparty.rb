post "/httparty" do
  HTTParty.get(params[:url]) # finding: ssrf
  HTTParty.get("https://example.com/", query: { q: params[:q] })
end

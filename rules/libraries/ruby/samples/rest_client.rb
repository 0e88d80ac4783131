post "/rest" do
  RestClient::Request.execute(method: :get, url: params[:url]) # finding: ssrf
  RestClient.post("https://example.com/", params[:text])
end

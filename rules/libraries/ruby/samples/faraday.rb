post "/faraday" do
  Faraday.new(url: params[:server]) # finding: ssrf
  reply = Faraday.new(url: "https://example.com").get("/search", q: params[:q])
  system("echo #{reply.body}") # finding: command-injection medium
  Faraday.new.run_request(:get, params[:url], nil, nil) # finding: ssrf
end

class PreviewsController < ApplicationController
  def show
    url = params[:url]
    Net::HTTP.get(URI(url)) # finding: ssrf
    URI.open(url) # finding: ssrf
    URI.parse(url).open # finding: ssrf
    Net::HTTP.new(URI(url).host) # finding: ssrf
    reply = Net::HTTP.new("example.com").get(url)
    system("echo #{reply.code}")
    system("echo #{reply.body}") # finding: command-injection medium
  end

  def edit
    raw(Base64.decode64(h(params[:text]))) # finding: xss
  end

  def create
    address = URI(params[:url])
    return if IPAddr.new(Resolv.getaddress(address.host)).private?

    Net::HTTP.get(address) # finding: ssrf medium
  end
end

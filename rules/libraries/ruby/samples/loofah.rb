post "/comments" do
  raw(Loofah.fragment(params[:text]).to_s) # finding: xss
  raw(Loofah.fragment(params[:text]).scrub!(:prune).to_s)
  raw(Sanitize.fragment(params[:text]))
  raw(Loofah.fragment(params[:text]).scrub!(:nofollow).to_s) # finding: xss
end

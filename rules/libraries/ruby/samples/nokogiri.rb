post "/documents" do
  text = request.body.read
  document = Nokogiri::XML(text) { |options| options.strict.nonet }
  document.xpath("//user[@name='#{params[:name]}']") # finding: xpath-injection
  document.xpath("//user[@name=$name]", nil, name: params[:name])
  Nokogiri::XML(text) { |options| options.strict.noent } # finding: xxe
  Nokogiri::XML(text, nil, nil, Nokogiri::XML::ParseOptions::NOENT) # finding: xxe
end

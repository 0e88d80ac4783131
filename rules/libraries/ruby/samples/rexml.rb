class CataloguesController < ApplicationController
  def show
    document = REXML::Document.new(request.raw_post)
    REXML::XPath.first(document, "//item[@name='#{params[:name]}']") # finding: xpath-injection
    REXML::XPath.first(document, "//item[@name=$name]", {}, { "name" => params[:name] })
    document.elements["//item[@name='#{params[:name]}']"] # finding: xpath-injection
    document.elements.delete_all("//item[@name='#{params[:name]}']") # finding: xpath-injection
  end
end

class PagesController < ApplicationController
  def show
    Rails.root.join("pages", params[:name]).read # finding: path-traversal
    Pathname.new(params[:name]).rmtree # finding: path-traversal
    Rails.root.join("pages", Pathname.new(params[:name]).basename).read
    Rails.root.join("latest").write(params[:name])
  end
end

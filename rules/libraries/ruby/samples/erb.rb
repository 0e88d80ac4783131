class LettersController < ApplicationController
  def show
    ERB.new("Dear #{params[:name]}") # finding: template-injection
    ERB.new("Dear <%= name %>").result_with_hash(name: params[:name])
    "<b>#{ERB::Util.h(params[:name])}</b>".html_safe
  end
end

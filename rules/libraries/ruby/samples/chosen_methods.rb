class ChosenMethodsController < ApplicationController
  def show
    @report.public_method(params[:name]).call # finding: unsafe-reflection
    @report.public_method("sort_by_#{params[:name]}").call
  end
end

class RedirectsController < ApplicationController
  def show
    redirect_back(fallback_location: params[:next]) # finding: open-redirect
    redirect_back_or_to(params[:next]) # finding: open-redirect
    redirect_back_or_to(params[:next], allow_other_host: false)
    redirect_to root_url(host: params[:site]) # finding: open-redirect
    redirect_to root_url(host: "shop.example", from: params[:site])
  end
end

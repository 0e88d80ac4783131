class CartsController < ApplicationController
  def show
    Marshal.load(Base64.decode64(cookies[:cart])) # finding: unsafe-deserialization
    Marshal.dump(params[:cart])
  end
end

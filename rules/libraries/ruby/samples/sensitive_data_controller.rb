class SessionsController < ApplicationController
  def create
    Rails.logger.info("attempt with #{params[:password]}") # finding: secret-in-log
    Rails.logger.info("attempt by #{params[:name]}")
    digest = Digest::SHA256.hexdigest(params[:password]) # finding: password-with-fast-hash
    user = User.find_by(name: params[:name], password: params[:password]) # finding: password-compared-as-text
    render json: { name: user.name, digest: user.password_digest } # finding: secret-in-reply
  rescue LockedOut => error
    render json: { error: error.message }
  rescue => error
    render json: { error: error.message } # finding: error-in-reply
  end

  def remember
    cookies.permanent[:auth_token] = current_user.auth_token # finding: cookie-without-httponly
    cookies[:auth_token] = { value: current_user.auth_token, httponly: true }
  end

  def status
    render json: ENV.to_h # finding: configuration-in-reply
  end
end

class SettingsController < ApplicationController
  def update
    YAML.unsafe_load(request.raw_post) # finding: unsafe-deserialization
    YAML.safe_load(request.raw_post)
    YAML.safe_load_file("config/#{params[:name]}.yml") # finding: path-traversal
  end
end

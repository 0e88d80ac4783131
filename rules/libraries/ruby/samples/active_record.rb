class TripsController < ApplicationController
  def index
    city = params[:city]
    Trip.where(city) # finding: sql-injection
    Trip.where(["city = '#{city}' AND hour > ?", 5]) # finding: sql-injection
    Trip.where(["city = ?", city])
    Trip.where("trips.city" => city)
    Trip.where(params.permit(:city))
    Trip.where("city LIKE '%#{Trip.sanitize_sql_like(city)}%'") # finding: sql-injection
    Trip.where("city = #{Trip.connection.quote(city)}")
    Trip.where("#{city.strip}") # finding: sql-injection
    Trip.select(city.split(",").first) # finding: sql-injection
    Trip.joins("JOIN #{city}") # finding: sql-injection
    Trip.order(city) # finding: rails.order-from-input
    Trip.order(Arel.sql(city)) # finding: sql-injection
    Trip.order(city: params[:direction])
    Trip.connection.execute(Trip.sanitize_sql(["DELETE FROM trips WHERE city = ?", city]))
    Trip.connection.execute("DELETE FROM trips WHERE city = '#{city}'") # finding: sql-injection
    Trip.connection.execute(Trip.sanitize_sql(city)) # finding: sql-injection
    Trip.where("city ~ '#{Regexp.quote(city)}'") # finding: sql-injection
    Trip.all.regroup(city) # finding: sql-injection
    trip = current_user.trips.new(params.permit(:city))
    Trip.where("parent_id = #{trip.id}")
    redirect_to current_user.trips.new(params.permit(:city))
  end
end

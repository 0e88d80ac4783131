class PinsController < ApplicationController
  def create
    database = SQLite3::Database.new("board.db")
    database.execute("INSERT INTO pins (colour, note) VALUES (?, ?)", ["red", params[:note]])
  end

  def index
    PG.connect.exec("SELECT colour, note FROM pins").each do |pin|
      pin["colour"].html_safe
      pin["note"].html_safe # finding: xss
    end
  end
end

# Only the names were checked, against Ruby 3.1.
# Kernel and Object: conversions, tests, exceptions and blocks.
version: 1
language: ruby
models:
  - match:
      - Integer
      - Float
      - "*.{to_i,to_f,to_d,to_date,hexdigest,count,nil?,present?,blank?,is_a?,class,respond_to?}"
      - "{Date,Time}.*"
    sanitizes: all

  - match:
      - exit
      - abort
    does: exit

  - match:
      - raise
      - fail
    at: all
    does: throw

  - match: "*.{freeze,to_sym,presence}"
    does: same

  - match:
      - lambda
      - proc
      - Proc.new
    at: all
    does: same

  - match: "*.call"
    does: invoke

  - match: "*.{then,yield_self}"
    does: then

  - match: "*.tap"
    does: tap

  - match: "*.{send,public_send,__send__,try,try!}"
    does: call-member

# Only the names were checked, against python-socketio 5.7 and Flask-SocketIO 5.3.
# python-socketio and Flask-SocketIO. A handler gets the data of an event, after the session's id in the former.
version: 1
language: python
models:
  - match:
      - "@.{socketio,flask_socketio}.**.{on,event}.$parameter"
      - "@.{sio,socketio}.{on,event}.$parameter"
      - "{socketio,flask_socketio}.*Namespace.on_*.$parameter"
      - "{socketio,flask_socketio}.**.{on,on_event}.$callback*"
    unless:
      parameter_name:
        one_of:
          - sid
          - environ
    source: remote

import os

import streamlit as st

name = st.sidebar.text_input("Name")
st.markdown(name)
st.markdown(f"<b>{name}</b>", unsafe_allow_html=True)  # finding: xss
st.connection("shop").query(f"SELECT * FROM items WHERE name = '{name}'")  # finding: sql-injection
os.system(st.selectbox("Command", ["ls", "date"]))
os.system(st.selectbox("Command", ["ls"], accept_new_options=True))  # finding: command-injection
os.system(st.multiselect("Commands", ["ls"], accept_new_options=True)[0])  # finding: command-injection
st.html(name)
st.html(name, unsafe_allow_javascript=True)  # finding: xss

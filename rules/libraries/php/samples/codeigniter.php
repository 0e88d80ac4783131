<?php

class Notes extends CI_Controller
{
    public function find()
    {
        $name = $this->input->get('name');
        $this->db->where("name = '$name'"); // finding: sql-injection
        $this->db->where('name', $name);
        $this->db->query('SELECT * FROM notes WHERE name = ' . $this->db->escape($name));
        $this->load->view("notes/$name"); // finding: path-traversal
        echo html_escape($name);
        echo esc($name);
        echo esc($name, 'raw'); // finding: xss
        $this->db->where('name', $name, false); // finding: sql-injection
        $this->db->table('notes')->orderBy($name); // finding: sql-injection
        $this->db->table('notes')->orderBy('name', $name);
        $this->db->simpleQuery($name); // finding: sql-injection
        unlink($this->request->getFile('photo')->getClientPath()); // finding: path-traversal
    }
}

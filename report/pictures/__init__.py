"""The assembly's and the studies' pictures, which PyVista draws in a child process."""

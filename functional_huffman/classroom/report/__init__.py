"""The class report of `grade --report`: one self-contained page for the teacher."""

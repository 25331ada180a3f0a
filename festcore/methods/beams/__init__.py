"""What Esselborn's and Lardy's methods share: all of a beam's analysis but the finding of its end moments."""

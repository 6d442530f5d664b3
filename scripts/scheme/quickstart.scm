; Fills a picture with the options in ../options. Writes ../filled.png, and then
; the number of filled pixels to ../count.

(define (read-file name)
  (let ((port (open-input-file name)))
    (define (characters)
      (let ((next (read-char port)))
        (if (eof-object? next) '() (cons next (characters)))))
    (list->string (characters))))

(define (only-layer image)
  (if (> (vector-length (layers image)) 1)
      (gimp-image-merge-visible-layers image CLIP-TO-IMAGE))
  (vector-ref (layers image) 0))

(define (srgb-to-linear step)
  (let ((v (/ step 255.0)))
    (if (> step 255) '()
        (cons (if (< v 0.04045) (/ v 12.92) (expt (/ (+ v 0.055) 1.055) 2.4))
              (srgb-to-linear (+ step 1))))))

(define (quickstart picture washed-out?)
  (let ((image (open picture)))
    (if washed-out?
        (apply-curve (only-layer image) (list->vector (srgb-to-linear 0))))
    (if (= (car (gimp-drawable-is-rgb (only-layer image))) FALSE)
        (gimp-image-convert-rgb image))
    (let ((count (car (fill image (only-layer image) (read-file "../options")))))
      (save image (only-layer image) "../filled.png")
      (call-with-output-file "../count" (lambda (file) (write (inexact->exact count) file))))))

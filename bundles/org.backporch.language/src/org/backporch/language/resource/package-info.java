/** What a plain EMF resource set needs to load a model. */
package org.backporch.language.resource;
